#include "os/socket.h"

#include <winsock2.h>

#include "os/windows/wide.h"

#include <stdio.h>
#include <string.h>
#include <ws2tcpip.h>

enum {
    CAUSE_LENGTH = 256
};

static const char *explain(int code)
{
    static _Thread_local char text[3 * CAUSE_LENGTH];
    wchar_t wide[CAUSE_LENGTH];
    const DWORD flags =
        FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK;
    if (!FormatMessageW(flags, NULL, (DWORD)code, 0, wide, CAUSE_LENGTH, NULL)) {
        snprintf(text, sizeof text, "Windows error %d", code);
        return text;
    }
    ais_wide_narrow(wide, text, sizeof text);
    for (size_t size = strlen(text); size > 0 && strchr(". ", text[size - 1]); size--) {
        text[size - 1] = '\0';
    }
    return text;
}

/// The socket may be open even if it returns false.
static bool open_at(ais_socket *udp, ais_socket_role role, const struct addrinfo *address)
{
    const SOCKET opened = socket(address->ai_family, SOCK_DGRAM, 0);
    *udp = (ais_socket){.native = (intptr_t)opened, .is_open = opened != INVALID_SOCKET};
    if (!udp->is_open || ioctlsocket(opened, (long)FIONBIO, &(u_long){1}) != 0) {
        return false;
    }
    if (role == AIS_SOCKET_LISTENS) {
        return bind(opened, address->ai_addr, (int)address->ai_addrlen) == 0;
    }
    return connect(opened, address->ai_addr, (int)address->ai_addrlen) == 0;
}

ais_socket_result ais_socket_open(ais_socket *udp, ais_socket_role role, const char *host,
                                  uint16_t port, const char **cause)
{
    *udp = (ais_socket){0};
    WSADATA version;
    int fault = WSAStartup(MAKEWORD(2, 2), &version); // For as long as the process runs.
    if (fault) {
        *cause = explain(fault);
        return AIS_SOCKET_FAILED;
    }
    char service[8];
    snprintf(service, sizeof service, "%u", (unsigned)port);
    const struct addrinfo hints = {.ai_family = strchr(host, ':') ? AF_INET6 : AF_INET,
                                   .ai_socktype = SOCK_DGRAM};
    struct addrinfo *found = NULL;
    fault = getaddrinfo(host, service, &hints, &found);
    if (fault) {
        *cause = explain(fault);
        return AIS_SOCKET_UNKNOWN_HOST;
    }
    if (!open_at(udp, role, found)) {
        *cause = explain(WSAGetLastError());
        ais_socket_close(udp);
    }
    freeaddrinfo(found);
    return udp->is_open ? AIS_SOCKET_OK : AIS_SOCKET_FAILED;
}

void ais_socket_close(ais_socket *udp)
{
    if (udp->is_open) {
        closesocket((SOCKET)udp->native);
    }
    *udp = (ais_socket){0};
}

void ais_socket_wait(const ais_socket *udp, int32_t timeout_ms)
{
    if (udp->is_open) {
        WSAPoll(&(WSAPOLLFD){.fd = (SOCKET)udp->native, .events = POLLRDNORM}, 1, timeout_ms);
    } else {
        Sleep((DWORD)timeout_ms);
    }
}

bool ais_socket_receive(const ais_socket *udp, void *packet, size_t capacity, size_t *size)
{
    if (!udp->is_open) {
        return false;
    }
    const int n_received = recv((SOCKET)udp->native, packet, (int)capacity, 0);
    if (n_received < 0 && WSAGetLastError() != WSAEMSGSIZE) {
        return false;
    }
    *size = n_received < 0 ? capacity : (size_t)n_received;
    return true;
}

void ais_socket_send(const ais_socket *udp, const void *packet, size_t size)
{
    if (udp->is_open) {
        send((SOCKET)udp->native, packet, (int)size, 0);
    }
}
