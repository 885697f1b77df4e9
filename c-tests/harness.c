/*
 * Usage: tests [--valgrind] [WORD]
 * Runs the tests whose file or name contains WORD, and prints "ok NAME" or "FAIL NAME" for each.
 */
#include "harness.h"
#include <sys/wait.h>
#include <unistd.h>

/* Only a test that hangs gets this far. */
enum { WATCHDOG_SECONDS = 60 };

bool under_valgrind;
static struct test *tests, **last = &tests;

void register_test(struct test *test) {
    *last = test;
    last = &test->next;
}

static void run(const struct test *test) {
    alarm(under_valgrind ? 2 * WATCHDOG_SECONDS : WATCHDOG_SECONDS);
    begin();
    test->run();
    end();
}

/*
 * A process for each test keeps a crash from hiding the other results. Under Valgrind they share
 * one, because translating the library again for each would take most of the time.
 */
static bool passes(const struct test *test) {
    if (under_valgrind) return run(test), true;
    int status = IN_CHILD(run(test));
    if (WIFSIGNALED(status)) fprintf(stderr, "%s: %s\n", test->name, strsignal(WTERMSIG(status)));
    return status == 0;
}

int main(int count, char **arguments) {
    const char *word = "";
    for (int k = 1; k < count; k++) {
        if (strcmp(arguments[k], "--valgrind") == 0) under_valgrind = true;
        else word = arguments[k];
    }
    int ran = 0, failed = 0;
    for (const struct test *test = tests; test; test = test->next) {
        if ((test->native && under_valgrind) || !(strstr(test->file, word) || strstr(test->name, word))) continue;
        bool passed = passes(test);
        printf("%s %s %s%s\n", passed ? "ok" : "FAIL", test->file, test->name, under_valgrind ? " (Valgrind)" : "");
        fflush(stdout);
        ran++, failed += !passed;
    }
    if (ran == 0) fprintf(stderr, "no test matches '%s'\n", word);
    return ran == 0 || failed > 0;
}
