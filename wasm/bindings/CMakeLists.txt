file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(bindings OBJECT ${sources})
set_target_properties(bindings PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(bindings PUBLIC creditcycle_core)
target_include_directories(bindings SYSTEM PRIVATE ${CREDITCYCLE_PRIVATE_HEADERS})
# The module is handed its own compiled code (see wasm/api/module.ts), so it fetches nothing and runs anywhere.
# The stack's default size depends on Emscripten's version, and Eigen puts temporaries of up to 128 KB each on it.
target_link_options(bindings INTERFACE --bind -sMODULARIZE=1 -sEXPORT_ES6=1 -sALLOW_MEMORY_GROWTH=1 -sMAXIMUM_MEMORY=2GB
                    -sTOTAL_STACK=2MB -sDYNAMIC_EXECUTION=0 -sENVIRONMENT=web,worker -sFILESYSTEM=0 -sASSERTIONS=0
                    -sMALLOC=emmalloc -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile)

add_executable(creditcycle)
target_link_libraries(creditcycle PRIVATE bindings)

# For tests/api: the same objects, linked so that every move of the stack pointer is checked; and the structs' shapes.
add_executable(creditcycle_checked EXCLUDE_FROM_ALL)
target_link_libraries(creditcycle_checked PRIVATE bindings)
target_link_options(creditcycle_checked PRIVATE -O1 -sSTACK_OVERFLOW_CHECK=2)

add_executable(describe_fields EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/tests/bindings/describe.cpp)
target_link_libraries(describe_fields PRIVATE creditcycle_core)
target_include_directories(describe_fields SYSTEM PRIVATE ${CREDITCYCLE_PRIVATE_HEADERS})
target_compile_options(describe_fields PRIVATE -O0)
target_link_options(describe_fields PRIVATE -O0 --bind -sSINGLE_FILE=1 -sENVIRONMENT=node)
