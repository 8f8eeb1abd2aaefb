#include "cli/expectations.hpp"

namespace hashcheck::test {
namespace {

TEST(BloomCommand, GivesFractionsAtSmallSizes) {
  expect_fields("bloom --bits 2 --hashes 2 --items 1",
                R"({"format": 1, "false_positive": "5/8", "exact": true, "decimal": "0.625", "textbook": "9/16",
                    "best_hashes": "1", "best_false_positive": "0.5"})");
  expect_fields("bloom --bits 16 --hashes 2 --items 3", R"({"false_positive": "28269121/268435456"})");
  expect_fields("bloom --bits 16 --hashes 2 --items 0", R"({"false_positive": "0", "textbook": "0"})");
  expect_fields("bloom --bits 1 --hashes 3 --items 1e18", R"({"false_positive": "1", "exact": true})");
}

TEST(BloomCommand, GivesDecimalsAtRealSizes) {
  // The digits are from the sum over Stirling numbers, worked to 300 places.
  expect_fields(
      "bloom --bits 1e9 --hashes 7 --items 1e8 --digits 20",
      R"({"false_positive": "0.0081937221381967035387", "exact": false, "textbook": "0.0081937220856647014997"})");
  expect_fields("bloom --bits 1e18 --hashes 1 --items 3 --digits 3", R"({"decimal": "3e-18", "best_hashes": null})");
  expect_fields("bloom --bits 10 --hashes 1 --items 1e9", R"({"false_positive": "1", "exact": false})");
  expect_fields("bloom --bits 1000 --hashes 2 --items 1000 --exact", R"({"exact": true})");
}

TEST(BloomCommand, SizesAFilter) {
  expect_fields("bloom --items 1e6 --rate 0.01", R"({"bits": "9592957", "hashes": "7", "target": "1/100"})");
  expect_fields("bloom --items 100 --bits 1000", R"({"hashes": "7"})");
  expect_fields("bloom --items 1 --hashes 2 --rate 5/8", R"({"bits": "2"})");
}

TEST(BloomCommand, ReadsNumbersAsPeopleTypeThem) {
  for (const std::string bits : {"1024", "01024", "2^10", "2**10", "1,024", "1_024", "1.024E3", "0x400", " 1024 "}) {
    expect_fields("bloom --hashes 1 --items 1 --bits " + shell_word(bits), R"({"bits": "1024"})");
  }
  for (const std::string rate : {".01", "1%", "1 %", "1e-2", "1/100", "10^-2"}) {
    expect_fields("bloom --hashes 1 --items 1 --rate " + shell_word(rate), R"({"bits": "100"})");
  }
  for (const std::string rate : {"0,01", "0,001", "1,0", "nan", "1/0", "1e-9999", "."}) {
    expect_refusal("bloom --items 1 --rate " + rate, 2, "--rate takes a number");
  }
}

TEST(BloomCommand, NamesWhatIsWrong) {
  expect_refusal("bloom --bits 0 --hashes 1 --items 1", 2, "at least one bit");
  expect_refusal("bloom --bits 8 --hashes 0 --items 1", 2, "at least one hash");
  expect_refusal("bloom --bits 8 --hashes 1 --items -1", 2, "negative");
  expect_refusal("bloom --bits 8.5 --hashes 1 --items 1", 2, "whole number");
  expect_refusal("bloom --bits 2^64 --hashes 1 --items 1", 2, "at most 2^64 - 1");
  expect_refusal("bloom --items 1", 2, "size of the filter is missing");
  expect_refusal("bloom --items 1 --bits 8 --rate 0.1", 2, "cannot both");
  expect_refusal("bloom --items 1 --rate 1", 2, "between 0 and 1");
  expect_refusal("bloom --bits 8 --hashes 1e6 --items 1", 3, "limit of 1024");
  expect_refusal("bloom --bits 1e9 --hashes 7 --items 1e8 --exact", 3, "denominator 1000000000^700000007");
  expect_refusal("bloom --items 1e18 --rate 1e-9", 3, "2^63 bits");
}

}  // namespace
}  // namespace hashcheck::test
