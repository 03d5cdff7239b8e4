#include "prover/cli/watch.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

enum { MEGABYTE = 1 << 20, MAX_MEGABYTES = 1 << 30, MAX_SECONDS = 1000000000 };

/* What the programs, their libraries and the allocator may take beyond what arenas count. */
enum { SLACK_MEGABYTES = 64 };

static const double GRACE_SECONDS = 0.5, MEMORY_CHECK_SECONDS = 0.05;
static const double QUIET_SECONDS = 1, PROGRESS_SECONDS = 0.2;

/* What the signal handlers read. It is set before they can run. */
static struct {
    const Output *out;
    Bytes time_report, memory_report;
    long resident_limit; /* in kilobytes */
} backstop;

typedef struct {
    Output *out;
    double start, due;
} Progress;

static long resident_kilobytes(void) {
    struct rusage usage;
    return getrusage(RUSAGE_SELF, &usage) == 0 ? usage.ru_maxrss : 0;
}

static void on_timer(int signal_number) {
    if (signal_number == SIGVTALRM && resident_kilobytes() <= backstop.resident_limit)
        return;
    Bytes report = signal_number == SIGALRM ? backstop.time_report : backstop.memory_report;
    static const char wipe[] = "\r\033[K";
    bool wiped = !backstop.out->progress || write(STDERR_FILENO, wipe, sizeof wipe - 1) >= 0;
    bool written = write(backstop.out->started ? STDERR_FILENO : STDOUT_FILENO, report.at, report.size) >= 0;
    _exit(wiped && written ? EXIT_UNKNOWN : EXIT_BAD_INPUT);
}

static struct timeval interval_of(double seconds) {
    time_t whole = (time_t)seconds;
    return (struct timeval){whole, (suseconds_t)((seconds - (double)whole) * 1e6)};
}

static void set_timer(int timer, double first, double then) {
    setitimer(timer, &(struct itimerval){.it_value = interval_of(first), .it_interval = interval_of(then)},
              NULL);
}

static Bytes unknown_report(const Invocation *invocation, const char *reason) {
    const char *format =
        invocation->json ? "{\"verdict\":\"UNKNOWN\",\"reason\":\"%s\",\"warnings\":[]}\n" : "UNKNOWN - %s\n";
    return bytes_of(arena_printf(invocation->arena, format, reason));
}

static uint64_t lesser(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

/* The limit that a control group's file holds, where there is such a file and limit. */
static uint64_t group_limit(const char *path) {
    char line[32];
    FILE *file = fopen(path, "r");
    if (!file)
        return UINT64_MAX;
    uint64_t limit = fgets(line, sizeof line, file) ? strtoull(line, NULL, 10) : 0;
    (void)fclose(file);
    return limit ? limit : UINT64_MAX;
}

static uint64_t default_megabytes(void) {
    long pages = sysconf(_SC_PHYS_PAGES);
    uint64_t bytes = pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) : UINT64_MAX;
    bytes = lesser(bytes, group_limit("/sys/fs/cgroup/memory.max"));
    bytes = lesser(bytes, group_limit("/sys/fs/cgroup/memory/memory.limit_in_bytes"));
    struct rlimit space = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &space);
    return lesser(lesser(bytes / 4 * 3, space.rlim_cur) / MEGABYTE, MAX_MEGABYTES);
}

static void limit_memory(Invocation *invocation) {
    uint64_t megabytes = option_number(invocation, &OPTION_MEMORY, default_megabytes(), MAX_MEGABYTES);
    if (!megabytes)
        raise_usage(invocation, "--memory takes a number of megabytes above 0");
    invocation->context->memory_limit = (size_t)lesser(megabytes * MEGABYTE, SIZE_MAX / 4);
    backstop.resident_limit =
        resident_kilobytes() + (long)(megabytes + megabytes / 8 + SLACK_MEGABYTES) * 1024;
    backstop.memory_report =
        unknown_report(invocation, arena_printf(invocation->arena, "the memory limit of %zu MB was reached",
                                                (size_t)megabytes));
    /* A clock of processor time, which does not interrupt a wait for a passphrase. */
    set_timer(ITIMER_VIRTUAL, MEMORY_CHECK_SECONDS, MEMORY_CHECK_SECONDS);
}

static void limit_time(Invocation *invocation, const char *value) {
    char *end = NULL;
    double seconds = strtod(value, &end);
    if (*end || !(seconds > 0 && seconds <= MAX_SECONDS))
        raise_usage(invocation, "--timeout takes a number of seconds above 0, such as 30 or 0.5, not '%s'",
                    value);
    invocation->context->deadline = context_now() + seconds;
    backstop.time_report = unknown_report(invocation, "the time limit was reached");
    set_timer(ITIMER_REAL, seconds + GRACE_SECONDS, 0);
}

static void show_progress(const Context *context, void *listener) {
    Progress *progress = listener;
    double now = context_now();
    if (now < progress->due)
        return;
    progress->due = now + PROGRESS_SECONDS;
    char line[80];
    (void)snprintf(line, sizeof line, "%.50s: %.0f s, %zu MB", context->activity, now - progress->start,
                   context->memory_used / MEGABYTE);
    output_progress(progress->out, line);
}

void watch_start(Invocation *invocation) {
    backstop.out = invocation->out;
    struct sigaction action = {.sa_handler = on_timer, .sa_flags = SA_RESTART};
    sigfillset(&action.sa_mask);
    sigaction(SIGALRM, &action, NULL);
    sigaction(SIGVTALRM, &action, NULL);
    limit_memory(invocation);
    if (option_given(invocation, &OPTION_TIMEOUT))
        limit_time(invocation, option_value(invocation, &OPTION_TIMEOUT));

    const char *terminal = getenv("TERM");
    if (isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0)) {
        Progress *progress = ALLOC(invocation->arena, Progress, 1);
        double now = context_now();
        *progress = (Progress){invocation->out, now, now + QUIET_SECONDS};
        invocation->context->on_progress = show_progress;
        invocation->context->listener = progress;
    }
}

void watch_stop(Context *context) {
    set_timer(ITIMER_REAL, 0, 0);
    set_timer(ITIMER_VIRTUAL, 0, 0);
    context->deadline = 0;
    context->memory_limit = SIZE_MAX / 2;
    context->on_progress = NULL;
}
