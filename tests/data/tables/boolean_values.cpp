#include <string>
#include <vector>
#include <list>
#include <optional>
#include <tuple>
#include <stdexcept>
using std::string;
class Dictionary {
  std::vector<std::list<std::pair<string, bool>>> rows{1009};
  auto& row(const string& k) { return rows[std::hash<string>()(k) % rows.size()]; }
 public:
  void put(const string& word, bool flag) { for (auto& e : row(word)) if (e.first == word) { e.second = flag; return; } row(word).push_back({word, flag}); }
  bool get(const string& word) { for (auto& e : row(word)) if (e.first == word) return e.second; throw std::out_of_range(word); }
  bool contains(const string& word) { for (auto& e : row(word)) if (e.first == word) return true; return false; }
};
