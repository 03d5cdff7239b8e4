# find_package(treecert_check) gives the target treecert::treecert_check.
include(CMakeFindDependencyMacro)
find_dependency(OpenSSL 3 COMPONENTS Crypto)
include(${CMAKE_CURRENT_LIST_DIR}/targets.cmake)
