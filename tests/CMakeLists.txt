# Every unit/NAME.c is a CUnit suite, and every cli/NAME.sh an end-to-end test of the two programs.
pkg_check_modules(CUNIT REQUIRED IMPORTED_TARGET cunit)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC prover PkgConfig::CUNIT LibXml2::LibXml2)
target_compile_definitions(test_support PUBLIC PROJECT_ROOT="${PROJECT_SOURCE_DIR}")

file(GLOB suites CONFIGURE_DEPENDS unit/*.c)
foreach(suite ${suites})
  get_filename_component(name ${suite} NAME_WE)
  add_executable(test_${name} ${suite})
  target_link_libraries(test_${name} PRIVATE test_support)
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_test(NAME unit/${name} COMMAND test_${name})
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS cli/*.sh)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME cli/${name} COMMAND bash ${script} ${PROJECT_BINARY_DIR})
endforeach()

# Every fuzz/NAME.c is a libFuzzer target. Other builds only compile them, so that they keep up with the code.
option(TREECERT_FUZZ "Link the libFuzzer targets; tests/fuzz/run sets this" OFF)
file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*.c)
foreach(fuzzer ${fuzzers})
  get_filename_component(name ${fuzzer} NAME_WE)
  if(TREECERT_FUZZ)
    add_executable(fuzz_${name} ${fuzzer})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${name} OBJECT ${fuzzer})
  endif()
  target_link_libraries(fuzz_${name} PRIVATE test_support)
endforeach()

add_subdirectory(checker)

# Fills archives for bench/run.
add_executable(bench_certificates bench/certificates.c)
target_link_libraries(bench_certificates PRIVATE prover)
set_target_properties(bench_certificates PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
