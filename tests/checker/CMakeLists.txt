# The two programs that support/fixture.sh needs.
add_executable(fixture-pack pack.c)
target_link_libraries(fixture-pack PRIVATE PkgConfig::MSGPACK)

file(GLOB checker_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/checker/*.c)
add_executable(fixture-waive waive.c ${checker_sources})
target_include_directories(fixture-waive PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(fixture-waive PRIVATE _DEFAULT_SOURCE TREECERT_VERSION="${PROJECT_VERSION}")
target_compile_definitions(fixture-waive PRIVATE _Noreturn=) # here `reject` may return
target_link_libraries(fixture-waive PRIVATE OpenSSL::Crypto PkgConfig::MSGPACK)
target_link_options(fixture-waive PRIVATE LINKER:--wrap=reject)

set_target_properties(fixture-pack fixture-waive PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
# A rejection returns here, so the static analyser must not take this target's flags for the checker's.
set_target_properties(fixture-waive PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
