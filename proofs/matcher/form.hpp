#pragma once

#include <hashcheck/language/instance.hpp>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace hashcheck::detail::proofs {

/// The formula is outside what the matcher understands, so no theorem is applied to it.
struct NoMatch {};

inline void require_match(bool fits) {
  if (!fits) throw NoMatch();
}

/// A loop is written out up to this length.
inline constexpr std::size_t most_written_out = 32;

/// A polynomial over atoms: variables, entries, and the results of mod, div, xor and sum. Two spellings of a formula
/// have equal forms only if matching/Tactics.v can prove them equal, so whatever those tactics would miss, such as
/// terms that cancel, throws NoMatch.
class Form {
 public:
  /// The names of its atoms, sorted, with repeats.
  using Monomial = std::vector<std::string>;

  Form(const Integer& constant);
  Form(int constant) : Form(Integer(constant)) {}

  static Form variable(language::Side side, std::size_t slot);
  /// The index of the loop at this depth.
  static Form index(std::size_t depth);
  static Form sum(const Integer& last, const Form& body);
  static Form xor_all(const Integer& last, const Form& body);

  Form operator[](const Form& position) const;
  friend Form operator+(const Form& a, const Form& b);
  friend Form operator-(const Form& a, const Form& b);
  friend Form operator*(const Form& a, const Form& b);
  Form modulo(const Integer& modulus) const;
  Form divided_by(const Integer& divisor) const;
  Form to_the(const Form& exponent) const;
  Form xor_with(const Form& other) const;

  bool operator==(const Form& other) const { return terms_ == other.terms_; }

  /// Set when it was computed from constants alone.
  const std::optional<Integer>& literal() const { return literal_; }
  /// Whether `part` is a term of it, or of what stands under its mod or in its xor.
  bool has_part(const Form& part) const;
  /// a and b, if it is a * atom + b.
  std::optional<std::pair<Integer, Integer>> as_line_in(const Form& atom) const;

 private:
  enum class Kind { plain, entry, remainder, quotient, exclusive_or, other };

  struct Atom {
    Kind kind;
    /// Of a remainder or a quotient, with its divisor.
    std::shared_ptr<const Form> inner;
    Integer divisor;
    /// Of an xor.
    std::set<std::string> operands;
  };

  Form() = default;
  static Form of_atom(const std::string& name, Atom atom);
  static Form loop(const char* name, const Integer& last, const Form& body);
  /// Its atom, if it was written as just that.
  const Atom* bare_atom() const;
  std::string bare_text() const;
  Form cut_from(const Form& whole) &&;
  std::string text() const;
  void add_term(Monomial monomial, const Integer& coefficient);
  void absorb(const Form& part);
  Form without_remainders(const Integer& modulus) const;

  std::map<Monomial, Integer> terms_;
  std::map<std::string, Atom> atoms_;
  std::optional<Integer> literal_;
  bool bare_ = false;
  /// How often mod and div were applied to get it from a variable, if nothing else was.
  std::optional<int> cuts_;
  /// The size of the term in Coq, where nothing is shared.
  std::size_t weight_ = 1;
};

}  // namespace hashcheck::detail::proofs
