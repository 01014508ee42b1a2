file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(creditcycle ${sources})
set_target_properties(creditcycle PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(creditcycle PRIVATE creditcycle_core)
target_include_directories(creditcycle SYSTEM PRIVATE ${CREDITCYCLE_PRIVATE_HEADERS})
# The module is handed its own compiled code (see wasm/api/module.ts), so it fetches nothing and runs anywhere.
target_link_options(creditcycle PRIVATE --bind -sMODULARIZE=1 -sEXPORT_ES6=1 -sALLOW_MEMORY_GROWTH=1 -sMAXIMUM_MEMORY=2GB
                    -sDYNAMIC_EXECUTION=0 -sENVIRONMENT=web,worker -sFILESYSTEM=0 -sASSERTIONS=0 -sMALLOC=emmalloc
                    -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile)
