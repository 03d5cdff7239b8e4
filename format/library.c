#include "format/library.h"

#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

enum { CACHE_BITS = 9, EXIT_CANNOT_LOAD = 127 };

typedef struct {
    const char *name;
    void *address;
} Known;

static void *look_up(const char *soname, const char *name) {
    void *library = dlopen(soname, RTLD_LAZY);
    void *address = library ? dlsym(library, name) : NULL;
    if (!address) {
        (void)fprintf(stderr, "treecert: cannot load a shared library: %s\n", dlerror());
        _exit(EXIT_CANNOT_LOAD);
    }
    return address;
}

void *library_symbol(const char *soname, const char *name) {
    static Known cache[1 << CACHE_BITS];
    Known *known = &cache[(uintptr_t)name * UINT64_C(0x9e3779b97f4a7c15) >> (64 - CACHE_BITS)];
    if (known->name != name)
        *known = (Known){name, look_up(soname, name)};
    return known->address;
}
