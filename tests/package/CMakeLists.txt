# Another project uses the libraries, installed or fetched: the suites, or the tables with no dependency at hand.
if(HASHCHECK_INSTALL)
  foreach(case IN ITEMS InstalledSuites InstalledTablesAlone FetchedTablesAlone FetchedSuites)
    add_test(NAME Package.${case} COMMAND ${CMAKE_COMMAND} -Dcase=${case} -Dsource=${PROJECT_SOURCE_DIR}
             -Dbuild=${PROJECT_BINARY_DIR} -Dscratch=${CMAKE_CURRENT_BINARY_DIR}/${case} -Dcompiler=${CMAKE_CXX_COMPILER}
             "-Dflags=${CMAKE_CXX_FLAGS}" -P ${CMAKE_CURRENT_SOURCE_DIR}/consume.cmake)
  endforeach()

  add_test(NAME Package.DebianCommand COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/debian_command.sh
           ${CMAKE_CPACK_COMMAND} ${PROJECT_BINARY_DIR})
  add_test(NAME Package.HelpManAndCompletion COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/manual.sh $<TARGET_FILE:hashcheck>)
endif()
