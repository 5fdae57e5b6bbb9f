# corrshim build --prefix DIR
# cmake -S . -B build -DCMAKE_PREFIX_PATH=DIR && cmake --build build
cmake_minimum_required(VERSION 3.16)
project(relinked C Fortran)

find_package(corrshim REQUIRED)

add_executable(covariances ../c/covariances.c)
target_link_libraries(covariances PRIVATE corrshim::corrshim)

add_executable(correlation ../fortran/correlation.f)
target_link_libraries(correlation PRIVATE corrshim::fortran)

add_executable(heights ../make/heights.f90)
target_link_libraries(heights PRIVATE corrshim::fortran_ilp64)
