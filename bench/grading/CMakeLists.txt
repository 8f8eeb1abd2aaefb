find_package(fmt REQUIRED)
hashcheck_benchmark(hashcheck::grading fmt::fmt)
target_include_directories(bench_grading PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(bench_grading PRIVATE HASHCHECK_COMMAND="$<TARGET_FILE:hashcheck>"
                                                 HASHCHECK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(bench_grading hashcheck)
