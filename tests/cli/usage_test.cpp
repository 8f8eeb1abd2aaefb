// What all commands share: how they read their arguments, and how they treat the files that they are to write.

#include "cli/expectations.hpp"

namespace hashcheck::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

TEST(Usage, EveryCommandNamesASlipInTheSameWords) {
  for (const std::string command : {"verify nh", "analyze nh", "certify nh", "delta nh", "families", "bloom", "fuzz x",
                                    "grade x", "init", "bundle"}) {
    expect_refusal(command + " --jsno", 2, "there is no option '--jsno'\nfix: did you mean '--json'?");
    EXPECT_THAT(run_as_typed(command + " --jsno --help").out, StartsWith("Usage: hashcheck " + command.substr(0, 4)));
  }
  expect_refusal("verfy", 2, "did you mean 'verify'?");
  expect_refusal("--json verify nh", 2, "the command must come before '--json'");
  expect_refusal("verify nh --budget", 2, "--budget needs a value");
  expect_refusal("verify nh --budget 1 --budget 2", 2, "--budget is given twice");
  expect_refusal("verify nh --engine enumrate", 2, "did you mean 'enumerate'?");
  expect_refusal("verify nh --all=perhaps", 2, "--all takes no value");
  expect_refusal("grade x", 2, "--out is missing");
  expect_refusal("fuzz", 2, "PATH is missing");
  expect_refusal("fuzz a.h b.h", 2, "one argument too many: 'b.h'");
  EXPECT_EQ(run_as_typed("help verify").out, run_as_typed("verify -h").out);
  EXPECT_EQ(run_as_typed("").exit_code, 2);
}

TEST(Usage, EveryCommandReadsNumbersAlike) {
  for (const std::string option :
       {"verify nh --threads", "analyze nh --threads", "certify nh --threads", "delta nh --budget",
        "grade x --out y --jobs", "fuzz x --seed", "fuzz x --seconds", "certify nh --check --seconds"}) {
    expect_refusal(option + " many", 2, "takes a number, not 'many'");
    expect_refusal(option + " -1", 2, "cannot be negative");
  }
  expect_refusal("grade x --out y --jobs 0", 2, "--jobs takes at least 1");
  expect_refusal("bloom -m 8 -n 1 --digits 1001", 2, "--digits takes at most 1000");
}

TEST(Usage, TakesEverySpellingOfAnOption) {
  expect_fields("bloom -m16 -k 2 --items=3", R"({"false_positive": "28269121/268435456"})");
  expect_fields("verify --threads=+2 --budget '' --checkpoint '' --latex=false carter-wegman",
                R"({"verdict": "holds"})");
}

class OutputFiles : public testing::Test {
 protected:
  ShellResult run(const std::string& line) const {
    return run_shell("cd " + shell_word(folder_.path()) + "; hashcheck() { " + hashcheck_line({}) + " \"$@\"; }; " +
                     line);
  }

  ScratchFolder folder_;
};

TEST_F(OutputFiles, NeverReplaceAnInput) {
  ASSERT_EQ(
      run("hashcheck families carter-wegman >f.hash; ln -s f.hash link; hashcheck init a.toml; echo >t.h").exit_code,
      0);
  const std::string before = run("cat f.hash a.toml t.h").out;
  for (const std::string line :
       {"verify f.hash --html ./f.hash", "verify f.hash --html link", "verify link --html f.hash",
        "verify f.hash --checkpoint saved --html saved", "analyze f.hash --keys 0 --html f.hash",
        "certify f.hash --out f.hash", "bundle a.toml --out a.toml", "fuzz t.h --junit t.h"}) {
    const ShellResult result = run("hashcheck " + line);
    EXPECT_EQ(result.exit_code, 2) << line;
    EXPECT_THAT(result.err, HasSubstr("would overwrite")) << line;
  }
  EXPECT_EQ(run("cat f.hash a.toml t.h").out, before);
}

TEST_F(OutputFiles, AreCheckedBeforeTheWork) {
  for (const std::string line :
       {"verify nh --html", "analyze nh --worst 2 --html", "certify nh --out", "fuzz t.h --junit"}) {
    const ShellResult result = run("hashcheck " + line + " no/such/file");
    EXPECT_THAT(result.err, HasSubstr("cannot write no/such/file: there is no folder")) << line;
    EXPECT_EQ(result.out, "") << line;
    EXPECT_THAT(run("hashcheck " + line + " .").err, HasSubstr("names a folder")) << line;
  }
}

TEST_F(OutputFiles, KeepTheirLinksAndPermissions) {
  EXPECT_EQ(run("touch page; chmod 640 page; ln -s page link; hashcheck verify nh --html link >/dev/null; "
                "readlink link; stat -c %a page; head -n 1 page")
                .out,
            "page\n640\n<!DOCTYPE html>\n");
}

TEST_F(OutputFiles, MayBeStandardOutput) {
  // The link stands for /dev/stdout, which a fault here could replace.
  const std::string line = "ln -sf /proc/self/fd/1 out; hashcheck certify carter-wegman --out out";
  const std::string piped = run(line + " | cat").out;
  EXPECT_THAT(piped, testing::AllOf(HasSubstr("Qed."), HasSubstr("Coq has not checked it")));
  EXPECT_EQ(run(line + " >file; cat file").out, piped);
}

}  // namespace
}  // namespace hashcheck::test
