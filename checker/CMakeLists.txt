# Builds alone (cmake -S checker -B b), or as a part of treecert.
cmake_minimum_required(VERSION 3.20)
project(treecert_check VERSION 1.0.0 LANGUAGES C)
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
add_compile_options(-Wall -Wextra -Wconversion)

find_package(OpenSSL 3 REQUIRED COMPONENTS Crypto)
find_path(MSGPACK_HEADER_DIR msgpack.h REQUIRED) # the packer is all inline, so nothing is linked

# One unit, in which all but treecert_check is static: no other name can clash with the caller's.
add_library(treecert_check STATIC
  arrays.c certificate.c check.c copies.c evaluate.c facts.c machine.c proof.c reader.c sets.c show.c statement.c
  step.c table.c type.c values.c)
set_target_properties(treecert_check PROPERTIES
  UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 POSITION_INDEPENDENT_CODE ON PUBLIC_HEADER treecert_check.h)
target_compile_definitions(treecert_check PRIVATE INTERNAL=static)
target_include_directories(treecert_check SYSTEM PRIVATE ${MSGPACK_HEADER_DIR})
target_include_directories(treecert_check INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(treecert_check PUBLIC OpenSSL::Crypto)

add_executable(treecert-check main.c)
target_compile_definitions(treecert-check PRIVATE _DEFAULT_SOURCE TREECERT_VERSION="${PROJECT_VERSION}")
target_link_libraries(treecert-check PRIVATE treecert_check)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/treecert_check)
install(TARGETS treecert-check)
install(TARGETS treecert_check EXPORT targets)
install(EXPORT targets NAMESPACE treecert:: DESTINATION ${package_dir})
write_basic_package_version_file(treecert_check-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES treecert_check-config.cmake ${PROJECT_BINARY_DIR}/treecert_check-config-version.cmake
  DESTINATION ${package_dir})

# The pkg-config file finds the header from its own place, so any --prefix works.
file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(treecert_check.pc.in treecert_check.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/treecert_check.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
