#pragma once

#include <algorithm>
#include <functional>
#include <stdexcept>
#include <utility>

#include "mutants/fault.hpp"

namespace mutants {

/// The standard interface over a scheme. A scheme's positions are pointers to entries, and null is the end.
template <class Scheme>
class Interface : public Scheme {
 public:
  using value_type = typename Scheme::Entry;
  using key_type = typename value_type::first_type;
  using mapped_type = typename value_type::second_type;

  struct iterator {
    const Scheme* scheme;
    value_type* entry;

    value_type& operator*() const { return *entry; }
    value_type* operator->() const { return entry; }
    iterator& operator++() { return *this = {scheme, scheme->after(entry)}; }
    bool operator==(const iterator&) const = default;
  };

  explicit Interface(std::size_t buckets = 8) : Scheme(buckets) {}
  Interface(const Interface&) = default;
  Interface(Interface&& other) noexcept : Scheme(1) { this->take(other); }

  Interface& operator=(const Interface& other) {
    if (this == &other && !has(Fault::self_assignment_clears)) return *this;
    if (has(Fault::self_assignment_clears)) this->clear();
    if (has(Fault::assignment_keeps_old_entries)) {
      for (const value_type& entry : other) insert_or_assign(entry.first, entry.second);
    } else {
      this->assign(other);
    }
    return *this;
  }

  Interface& operator=(Interface&& other) noexcept {
    this->clear();
    this->take(other);
    return *this;
  }

  iterator begin() const { return {this, this->after(nullptr)}; }
  iterator end() const { return {this, nullptr}; }
  iterator find(const key_type& key) const { return {this, this->search(key)}; }
  bool empty() const { return this->size() == 0; }

  std::pair<iterator, bool> insert(const value_type& entry) {
    value_type* const stored = this->search_before_adding(entry.first);
    if (stored == nullptr) return {{this, this->add(entry)}, true};
    if (has(Fault::insert_overwrites)) stored->second = entry.second;
    return {{this, stored}, has(Fault::insert_calls_every_key_new)};
  }

  std::pair<iterator, bool> insert_or_assign(const key_type& key, const mapped_type& value) {
    const iterator found = find(key);
    if (found == end()) return insert({key, value});
    if (!has(Fault::assign_keeps_the_old_value)) found->second = value;
    return {found, false};
  }

  mapped_type& operator[](const key_type& key) {
    const iterator found = find(key);
    if (found != end() && !has(Fault::subscript_resets_the_value)) return found->second;
    return insert_or_assign(key, {}).first->second;
  }

  mapped_type& at(const key_type& key) {
    if (has(Fault::at_adds_a_missing_key)) return (*this)[key];
    const iterator found = find(key);
    if (found == end()) throw std::out_of_range("no such key");
    return found->second;
  }

  std::size_t erase(const key_type& key) {
    value_type* const stored = this->search_before_removing(key);
    if (stored != nullptr) this->remove(stored);
    return stored != nullptr || has(Fault::erase_claims_a_missing_key) ? 1 : 0;
  }

  iterator erase(iterator position) { return {this, this->remove_and_step(position.entry)}; }

  friend bool operator==(const Interface& a, const Interface& b) {
    if (a.size() != b.size() && !has(Fault::equality_checks_one_way)) return false;
    iterator twin = b.begin();
    for (const value_type& entry : a) {
      if (!has(Fault::equality_depends_on_order)) twin = b.find(entry.first);
      if (twin == b.end() || twin->first != entry.first) return false;
      if (twin->second != entry.second && !has(Fault::equality_ignores_values)) return false;
      ++twin;
    }
    return true;
  }
};

/// What most schemes do alike.
template <class Scheme>
// NOLINTNEXTLINE(bugprone-crtp-constructor-accessibility): OptionalCells stands between it and a scheme.
class SchemeDefaults {
 public:
  auto* search_before_adding(const auto& key) const { return self().search(key); }
  auto* search_before_removing(const auto& key) const { return self().search(key); }

  auto* remove_and_step(auto* entry) {
    auto* const next = self().after(entry);
    self().remove(entry);
    return next;
  }

  void take(Scheme& other) { self().swap(other); }

  void assign(const Scheme& other) {
    Scheme copy(other);
    self().swap(copy);
  }

 private:
  Scheme& self() { return static_cast<Scheme&>(*this); }
  const Scheme& self() const { return static_cast<const Scheme&>(*this); }
};

}  // namespace mutants
