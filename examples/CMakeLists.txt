# CMake finds hprale through pkg-config. For a prefix of your own:
#
#     cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.13)
project(hprale_hosts C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(HPRALE REQUIRED IMPORTED_TARGET hprale)

foreach(host eos_calculator shock_tube time_loop)
    add_executable(${host} ${host}.c)
    target_link_libraries(${host} PRIVATE PkgConfig::HPRALE)
endforeach()
