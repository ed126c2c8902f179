# An outside project: it takes eufl from an installation, or from the git URL in EUFL_URL.
cmake_minimum_required(VERSION 3.25)
project(consumer CXX)

if(EUFL_URL)
  include(FetchContent)
  FetchContent_Declare(eufl GIT_REPOSITORY ${EUFL_URL} GIT_TAG ${EUFL_TAG})
  FetchContent_MakeAvailable(eufl)
else()
  find_package(eufl 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE eufl::eufl)
