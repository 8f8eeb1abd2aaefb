// Every form of new and delete tells the ledger, and then calls the definition that it hides, so a sanitizer or another
// allocator keeps working. They are weak: a program that defines its own keeps those.

#include <dlfcn.h>

#include <cstdlib>
#include <hashcheck/properties/running/ledger.hpp>
#include <new>

namespace {

using hashcheck::properties::detail::Ledger;
using hashcheck::properties::detail::ledger;
using hashcheck::properties::detail::Recording;
using std::align_val_t;
using std::size_t;

/// The next definition of a symbol. There is none if the C++ library is linked statically.
template <class Function>
Function* hidden(const char* symbol, Function* fallback) {
  void* const next = ::dlsym(RTLD_NEXT, symbol);
  return next != nullptr ? reinterpret_cast<Function*>(next) : fallback;
}

void* or_bad_alloc(void* block) { return block != nullptr ? block : throw std::bad_alloc(); }
void* plain_block(size_t size) { return or_bad_alloc(std::malloc(size == 0 ? 1 : size)); }

void* aligned_block(size_t size, align_val_t alignment) {
  const auto unit = static_cast<size_t>(alignment);
  return or_bad_alloc(std::aligned_alloc(unit, (size / unit + 1) * unit));
}

void free_block(void* block) { std::free(block); }
void free_aligned_block(void* block, align_val_t /*alignment*/) { std::free(block); }

template <class... Alignment>
void* new_array(size_t size, Alignment... alignment) {
  return ::operator new(size, alignment...);
}

template <class... Alignment>
void delete_array(void* block, Alignment... alignment) {
  ::operator delete(block, alignment...);
}

template <class... Alignment>
void delete_sized(void* block, size_t /*size*/, Alignment... alignment) {
  ::operator delete(block, alignment...);
}

template <class... Alignment>
void delete_sized_array(void* block, size_t /*size*/, Alignment... alignment) {
  ::operator delete[](block, alignment...);
}

template <class... Alignment>
void* allocate(void* (*next)(size_t, Alignment...), size_t size, Alignment... alignment) {
  if (!ledger.recording) return next(size, alignment...);
  ledger.admit(size);
  const Recording paused(false);  // One form may call another.
  void* const block = next(size, alignment...);
  ledger.add(block, size);
  return block;
}

template <class... Rest>
void release(void (*next)(void*, Rest...), void* block, Rest... rest) noexcept {
  Ledger::note_freed(block);
  next(block, rest...);
}

}  // namespace

[[gnu::weak]] void* operator new(size_t size) {
  static const auto next = hidden("_Znwm", plain_block);
  return allocate(next, size);
}

[[gnu::weak]] void* operator new[](size_t size) {
  static const auto next = hidden<void*(size_t)>("_Znam", new_array);
  return allocate(next, size);
}

[[gnu::weak]] void* operator new(size_t size, align_val_t alignment) {
  static const auto next = hidden("_ZnwmSt11align_val_t", aligned_block);
  return allocate(next, size, alignment);
}

[[gnu::weak]] void* operator new[](size_t size, align_val_t alignment) {
  static const auto next = hidden<void*(size_t, align_val_t)>("_ZnamSt11align_val_t", new_array);
  return allocate(next, size, alignment);
}

[[gnu::weak]] void operator delete(void* block) noexcept {
  static const auto next = hidden("_ZdlPv", free_block);
  release(next, block);
}

[[gnu::weak]] void operator delete[](void* block) noexcept {
  static const auto next = hidden<void(void*)>("_ZdaPv", delete_array);
  release(next, block);
}

[[gnu::weak]] void operator delete(void* block, size_t size) noexcept {
  static const auto next = hidden<void(void*, size_t)>("_ZdlPvm", delete_sized);
  release(next, block, size);
}

[[gnu::weak]] void operator delete[](void* block, size_t size) noexcept {
  static const auto next = hidden<void(void*, size_t)>("_ZdaPvm", delete_sized_array);
  release(next, block, size);
}

[[gnu::weak]] void operator delete(void* block, align_val_t alignment) noexcept {
  static const auto next = hidden("_ZdlPvSt11align_val_t", free_aligned_block);
  release(next, block, alignment);
}

[[gnu::weak]] void operator delete[](void* block, align_val_t alignment) noexcept {
  static const auto next = hidden<void(void*, align_val_t)>("_ZdaPvSt11align_val_t", delete_array);
  release(next, block, alignment);
}

[[gnu::weak]] void operator delete(void* block, size_t size, align_val_t alignment) noexcept {
  static const auto next = hidden<void(void*, size_t, align_val_t)>("_ZdlPvmSt11align_val_t", delete_sized);
  release(next, block, size, alignment);
}

[[gnu::weak]] void operator delete[](void* block, size_t size, align_val_t alignment) noexcept {
  static const auto next = hidden<void(void*, size_t, align_val_t)>("_ZdaPvmSt11align_val_t", delete_sized_array);
  release(next, block, size, alignment);
}

// Defined here, since nothing else makes a linker take weak definitions from a library.
void hashcheck::properties::detail::Ledger::open() {
  close();
  recording = true;
  opened_ = this;
}
