# What the suites need is a library of its own, so that their users need no Boost.
set(base_sources error.cpp file_bytes.cpp model.cpp operations.cpp text.cpp)
list(TRANSFORM base_sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
hashcheck_library(reference_base ${base_sources})

if(HASHCHECK_BUILD_COMMAND)
  find_package(Boost 1.74 REQUIRED CONFIG)
  hashcheck_sources(sources)
  list(REMOVE_ITEM sources ${base_sources})
  hashcheck_library(reference ${sources})
  target_link_libraries(hashcheck_reference PUBLIC hashcheck::reference_base Boost::headers)
endif()
