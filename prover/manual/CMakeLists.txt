# The man pages and bash completion, made from the descriptions that --help prints.
add_executable(write_manual main.c)
target_link_libraries(write_manual PRIVATE prover)
set_target_properties(write_manual PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

set(manual treecert.1 treecert.bash treecert-check.1 treecert-check.bash)
add_custom_command(OUTPUT ${manual} COMMAND write_manual DEPENDS write_manual)
add_custom_target(manual ALL DEPENDS ${manual})

foreach(program treecert treecert-check)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${program}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${program}.bash
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME ${program})
endforeach()
