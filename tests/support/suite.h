/* Runs CUnit tests, each with a context of its own. An error that a test does not catch fails it. */
#ifndef TESTS_SUPPORT_SUITE_H
#define TESTS_SUPPORT_SUITE_H

#include "core/context.h"
#include <CUnit/CUnit.h>

typedef struct {
    const char *name;
    void (*run)(Context *context);
} Test;

#define TEST(function) ((Test){#function, function})

/* Returns the exit code for main. */
int run_suite(const char *name, const Test *tests, size_t count);

/* The whole of a suite's main: `return RUN_SUITE(TEST(a), TEST(b));`. */
#define RUN_SUITE(...)                                                                                       \
    run_suite(__FILE__, (Test[]){__VA_ARGS__}, sizeof((Test[]){__VA_ARGS__}) / sizeof(Test))

/* Seeded random numbers, the same on every machine. */
typedef struct {
    uint64_t state;
} Random;

uint32_t random_below(Random *random, uint32_t bound);

/* `usual`, times the environment's TREECERT_TEST_SCALE where that is set: for longer random runs. */
uint32_t test_rounds(uint32_t usual);

#endif
