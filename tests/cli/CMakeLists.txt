hashcheck_test(cli RUNS_COMMAND LIBRARIES hashcheck::reference)
target_compile_options(cli_test PRIVATE -O0)
