hashcheck_benchmark(hashcheck::properties)
