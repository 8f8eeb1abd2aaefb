#pragma once

#include <string>
#include <string_view>

namespace hashcheck::cli {

/// One sign, as a character and as LaTeX.
struct Sign {
  std::string_view character;
  std::string_view latex;
};

/// The shapes of a formula, in MathML or in LaTeX. Pieces are joined by joining their strings.
class Notation {
 public:
  enum class Kind { mathml, latex };

  explicit Notation(Kind kind) : latex_(kind == Kind::latex) {}

  std::string number(const std::string& digits) const;
  /// A variable in italics. The digits after a single letter are its subscript.
  std::string name(const std::string& text) const;
  /// The name of a built-in function, upright.
  std::string function(const std::string& text) const;
  /// Running text, with a space on each side.
  std::string words(const std::string& text) const;
  /// The same with no space before it.
  std::string opening_words(const std::string& text) const;
  std::string sign(Sign sign) const;
  std::string gap() const;

  std::string fenced(Sign open, const std::string& inside, Sign close) const;
  std::string bracketed(const std::string& inside) const { return fenced({"(", "("}, inside, {")", ")"}); }
  std::string subscript(const std::string& base, const std::string& below) const;
  std::string superscript(const std::string& base, const std::string& above) const;
  std::string fraction(const std::string& top, const std::string& bottom) const;
  std::string with_limits(const std::string& base, const std::string& below, const std::string& above) const;

 private:
  bool latex_;
};

}  // namespace hashcheck::cli
