#include "tests/support/suite.h"

#include <CUnit/Basic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* CUnit passes a test no argument, so the running one is found here by its name. */
static const Test *suite_tests;

static void call_test(void *context) {
    const Test *test = suite_tests;
    while (strcmp(test->name, CU_get_current_test()->pName) != 0)
        test++;
    test->run(context);
}

static void run_current_test(void) {
    Context *context = context_new();
    CU_ASSERT_PTR_NOT_NULL_FATAL(context);
    if (context && !context_try(context, call_test, context)) {
        printf("\n    error: %s", context->error.message);
        CU_FAIL("the test raised an error");
    }
    context_free(context);
}

int run_suite(const char *name, const Test *tests, size_t count) {
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    suite_tests = tests;
    CU_pSuite suite = CU_add_suite(name, NULL, NULL);
    for (size_t i = 0; i < count; i++)
        CU_add_test(suite, tests[i].name, run_current_test);
    CU_basic_set_mode(CU_BRM_VERBOSE);
    /* CU_basic_run_tests reports success even where assertions fail. */
    bool passed = CU_basic_run_tests() == CUE_SUCCESS && CU_get_number_of_failure_records() == 0 &&
                  CU_get_number_of_tests_run() == count;
    CU_cleanup_registry();
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* SplitMix64. */
uint32_t random_below(Random *random, uint32_t bound) {
    uint64_t bits = random->state += UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    return (uint32_t)(((bits ^ bits >> 31) >> 32) * bound >> 32);
}

uint32_t test_rounds(uint32_t usual) {
    const char *scale = getenv("TREECERT_TEST_SCALE");
    return scale ? usual * max_u32(1, (uint32_t)strtoul(scale, NULL, 10)) : usual;
}
