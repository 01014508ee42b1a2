#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace creditcycle {

/// Numbers distinct strings 0, 1, 2 and so on. It sits in the inner loop of reading a history, so it is one flat
/// table, in which a string of up to 11 bytes is found with a single memory access.
class Interner {
 public:
  /// The number of `text`, or -1 if it has none yet.
  [[nodiscard]] int find(std::string_view text) const { return slots_[locate(key_of(text), text)].number; }

  int intern(std::string_view text) {
    const Key key = key_of(text);
    Slot& slot = slots_[locate(key, text)];
    if (slot.number >= 0) return slot.number;
    slot = {key.head, key.rest, size()};
    pool_ += text;
    ends_.push_back(static_cast<std::uint32_t>(pool_.size()));
    if (3 * ends_.size() > 2 * slots_.size()) grow();
    return size() - 1;
  }

  /// Brings the slots of these strings into the cache. The reads do not depend on each other, so the processor waits
  /// for many at once, where interning would wait for each in turn.
  void prefetch(std::span<const std::string_view> texts) const {
    std::array<std::size_t, kPrefetched> homes{};
    for (std::size_t k = 0; k < std::min(texts.size(), kPrefetched); ++k) homes[k] = home(key_of(texts[k]));
    // WebAssembly has no prefetch instruction, so these are real reads.
    for (const std::size_t at : homes) static_cast<void>(*static_cast<const volatile int*>(&slots_[at].number));
  }
  static constexpr std::size_t kPrefetched = 64;

  [[nodiscard]] std::string_view text_of(int number) const {
    return std::string_view(pool_).substr(ends_[number], ends_[number + 1] - ends_[number]);
  }
  /// Whether any of the strings holds `part`, or two neighbours do between them.
  [[nodiscard]] bool may_hold(std::string_view part) const { return pool_.find(part) != std::string::npos; }
  [[nodiscard]] int size() const { return static_cast<int>(ends_.size()) - 1; }

 private:
  /// A short string's own bytes and length, or a longer one's hash.
  struct Key {
    std::uint64_t head;
    std::uint32_t rest;
  };
  struct Slot {
    std::uint64_t head = 0;
    std::uint32_t rest = 0;
    int number = -1;
  };
  static constexpr std::size_t kInline = 11;

  template <class Word>
  static Word load(const char* bytes) {
    Word word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return word;
  }

  static std::uint64_t mix(std::uint64_t x) {
    x *= 0x9E3779B97F4A7C15U;
    return x ^ (x >> 32U);
  }

  [[gnu::always_inline]] static Key key_of(std::string_view text) {
    const char* bytes = text.data();
    const std::size_t size = text.size();
    Key key{0, static_cast<std::uint32_t>(size)};
    if (size > kInline) {
      for (std::size_t at = 0; at + 8 < size; at += 8) key.head = mix(key.head ^ load<std::uint64_t>(bytes + at));
      return {mix(key.head ^ load<std::uint64_t>(bytes + size - 8)), 0xFF};
    }
    if (size >= 8) {
      key = {load<std::uint64_t>(bytes), key.rest | (load<std::uint32_t>(bytes + size - 4) & 0xFFFFFF00U)};
    } else if (size >= 4) {
      key.head = std::uint64_t{load<std::uint32_t>(bytes)} << 32U | load<std::uint32_t>(bytes + size - 4);
    } else if (size > 0) {
      key.head = load<std::uint8_t>(bytes) << 16U | load<std::uint8_t>(bytes + size / 2) << 8U |
                 load<std::uint8_t>(bytes + size - 1);
    }
    return key;
  }

  [[nodiscard]] std::size_t home(Key key) const { return mix(mix(key.head) + key.rest) & (slots_.size() - 1); }

  [[nodiscard, gnu::always_inline]] std::size_t locate(Key key, std::string_view text) const {
    for (std::size_t at = home(key);; at = (at + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[at];
      if (slot.number < 0) return at;
      if (slot.head != key.head || slot.rest != key.rest) continue;
      if (text.size() <= kInline || text_of(slot.number) == text) return at;
    }
  }

  void grow() {
    std::vector<Slot> old(2 * slots_.size());
    old.swap(slots_);
    for (const Slot& slot : old) {
      if (slot.number < 0) continue;
      std::size_t at = home({slot.head, slot.rest});
      while (slots_[at].number >= 0) at = (at + 1) & (slots_.size() - 1);
      slots_[at] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(256);
  std::string pool_;
  std::vector<std::uint32_t> ends_{0};
};

}  // namespace creditcycle
