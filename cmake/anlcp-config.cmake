include("${CMAKE_CURRENT_LIST_DIR}/anlcp-targets.cmake")
