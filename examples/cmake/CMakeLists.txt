# cmake -S . -B build && cmake --build build
# For a libzlg in an unusual place, add -DCMAKE_PREFIX_PATH=PREFIX.
cmake_minimum_required(VERSION 3.13)
project(keys C)

find_package(PkgConfig REQUIRED)
# For the microcontroller headers, ask for zlg-compat instead.
pkg_check_modules(ZLG REQUIRED IMPORTED_TARGET zlg>=1.0)

add_executable(keys ../keys.c)
target_link_libraries(keys PRIVATE PkgConfig::ZLG)
