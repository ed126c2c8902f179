eufl_library(eufl_support FOLDERS . LINKS fmt::fmt PRIVATE_LINKS TBB::tbb)

if(EUFL_SANITIZE MATCHES "thread")
  set_source_files_properties(workers.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
    COMPILE_OPTIONS -fno-sanitize=thread COMPILE_DEFINITIONS EUFL_THREAD_SANITIZER)
endif()
