// Link multicasts. A test program that holds it stops before main, unless it has only loopback.
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__attribute__((constructor)) static void insist_on_loopback_only(void)
{
    struct if_nameindex *interfaces = if_nameindex();
    if (!interfaces || !interfaces[0].if_name || strcmp(interfaces[0].if_name, "lo") != 0 ||
        interfaces[1].if_name) {
        fputs("This runs only in a network namespace that has nothing but loopback.\n", stderr);
        _Exit(EXIT_FAILURE);
    }
    if_freenameindex(interfaces);
}
