#include <boost/locale/utf.hpp>
#include <hashcheck/language/syntax/spellings.hpp>

namespace hashcheck::detail::language {
namespace {

/// 0 if there is none.
char plain_form(char32_t character) {
  constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  // Unicode repeats the alphabet and the digits in each style, but keeps the italic h elsewhere.
  if (character >= U'𝐀' && character <= U'𝚣') return alphabet[(character - U'𝐀') % alphabet.size()];
  if (character >= U'𝟎' && character <= U'𝟿') return static_cast<char>('0' + (character - U'𝟎') % 10);
  if (character >= U'！' && character <= U'～') return static_cast<char>('!' + (character - U'！'));
  return character == U'ℎ' ? 'h' : '\0';
}

}  // namespace

std::string with_plain_characters(std::string_view text) {
  std::string plain;
  for (const char *next = text.data(), *end = next + text.size(); next != end;) {
    const char* first = next;
    const char form = plain_form(boost::locale::utf::utf_traits<char>::decode(next, end));
    form != '\0' ? plain.append(1, form) : plain.append(first, next);
  }
  return plain;
}

}  // namespace hashcheck::detail::language
