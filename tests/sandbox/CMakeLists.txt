hashcheck_test(sandbox LIBRARIES hashcheck::grading)
