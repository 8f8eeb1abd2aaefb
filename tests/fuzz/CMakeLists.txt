hashcheck_test(fuzz RUNS_COMMAND LIBRARIES hashcheck::grading)
