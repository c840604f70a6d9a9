#include "support/german.h"

#include <locale.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/fixture.h"

static char folder[] = "/tmp/anlcp-locale-XXXXXX";

static void spawn(char *const words[])
{
    pid_t child = 0;
    int status = 0;
    assert_int_equal(posix_spawnp(&child, words[0], NULL, NULL, words, environ), 0);
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

int german_enter(void **state)
{
    (void)state;
    char path[sizeof folder + 8];
    assert_non_null(mkdtemp(folder));
    snprintf(path, sizeof path, "%s/de_DE", folder);
    spawn((char *[]){"localedef", "-i", "de_DE", "-f", "ISO-8859-1", path, NULL});
    setenv("LOCPATH", folder, 1);
    assert_non_null(setlocale(LC_ALL, "de_DE"));
    unsetenv("LOCPATH");
    assert_string_equal(localeconv()->decimal_point, ",");
    return 0;
}

int german_leave(void **state)
{
    (void)state;
    setlocale(LC_ALL, "C");
    spawn((char *[]){"rm", "-r", folder, NULL});
    return 0;
}
