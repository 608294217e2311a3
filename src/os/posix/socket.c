#include "os/socket.h"

#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/// Returns false with errno set. The socket may be open even so.
static bool open_at(ais_socket *udp, ais_socket_role role, const struct addrinfo *address)
{
    const int descriptor = socket(address->ai_family, SOCK_DGRAM, 0);
    *udp = (ais_socket){.native = descriptor, .is_open = descriptor >= 0};
    if (descriptor < 0 || fcntl(descriptor, F_SETFL, O_NONBLOCK) != 0) {
        return false;
    }
    if (role == AIS_SOCKET_LISTENS) {
        return bind(descriptor, address->ai_addr, address->ai_addrlen) == 0;
    }
    return connect(descriptor, address->ai_addr, address->ai_addrlen) == 0;
}

ais_socket_result ais_socket_open(ais_socket *udp, ais_socket_role role, const char *host,
                                  uint16_t port, const char **cause)
{
    *udp = (ais_socket){0};
    char service[8];
    snprintf(service, sizeof service, "%u", (unsigned)port);
    const struct addrinfo hints = {.ai_family = strchr(host, ':') ? AF_INET6 : AF_INET,
                                   .ai_socktype = SOCK_DGRAM};
    struct addrinfo *found = NULL;
    const int fault = getaddrinfo(host, service, &hints, &found);
    if (fault) {
        *cause = gai_strerror(fault);
        return AIS_SOCKET_UNKNOWN_HOST;
    }
    if (!open_at(udp, role, found)) {
        *cause = strerror(errno);
        ais_socket_close(udp);
    }
    freeaddrinfo(found);
    return udp->is_open ? AIS_SOCKET_OK : AIS_SOCKET_FAILED;
}

void ais_socket_close(ais_socket *udp)
{
    if (udp->is_open) {
        close((int)udp->native);
    }
    *udp = (ais_socket){0};
}

void ais_socket_wait(const ais_socket *udp, int32_t timeout_ms)
{
    struct pollfd wanted = {.fd = udp->is_open ? (int)udp->native : -1, .events = POLLIN};
    poll(&wanted, 1, timeout_ms);
}

bool ais_socket_receive(const ais_socket *udp, void *packet, size_t capacity, size_t *size)
{
    const ssize_t n_received = udp->is_open ? recv((int)udp->native, packet, capacity, 0) : -1;
    if (n_received < 0) {
        return false;
    }
    *size = (size_t)n_received;
    return true;
}

void ais_socket_send(const ais_socket *udp, const void *packet, size_t size)
{
    if (udp->is_open && send((int)udp->native, packet, size, 0) < 0) {
        send((int)udp->native, packet, size, 0); // That failure told of an earlier packet.
    }
}
