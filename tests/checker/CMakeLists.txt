# The two programs that support/fixture.sh needs.
add_executable(fixture-pack pack.c)
target_link_libraries(fixture-pack PRIVATE PkgConfig::MSGPACK)

file(GLOB checker_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/checker/*.c)
add_library(waiving_checker OBJECT ${checker_sources})
target_include_directories(waiving_checker PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(waiving_checker PUBLIC _DEFAULT_SOURCE TREECERT_VERSION="${PROJECT_VERSION}")
target_link_libraries(waiving_checker PUBLIC OpenSSL::Crypto PkgConfig::MSGPACK)
# Here `reject` may return, so the static analyser must not take these flags for the checker's.
target_compile_definitions(waiving_checker PUBLIC _Noreturn=)
set_target_properties(waiving_checker PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_executable(fixture-waive waive.c)
target_link_libraries(fixture-waive PRIVATE waiving_checker)
target_link_options(fixture-waive PRIVATE LINKER:--wrap=reject)

set_target_properties(fixture-pack fixture-waive PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
