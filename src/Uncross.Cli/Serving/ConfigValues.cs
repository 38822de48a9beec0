using System.Globalization;
using System.Net;

namespace Uncross.Cli;

/// <summary>Readers of settings' values. Each throws a <see cref="FormatException"/> that gives the cause.</summary>
internal static class ConfigValues
{
    public static DnsEndPoint HostAndPort(string text) =>
        text.LastIndexOf(':') is > 0 and var colon
            && ushort.TryParse(text[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out var port)
        && Uri.CheckHostName(text[..colon]) != UriHostNameType.Unknown
            ? new DnsEndPoint(text[..colon], port)
            : throw new FormatException($"{Spelling.Quote(text)} is not host:port, such as 127.0.0.1:8080");

    public static IPEndPoint ListenAddress(string text) =>
        HostAndPort(text) is var given && AddressOf(given.Host) is { } address
            ? new IPEndPoint(address, given.Port)
            : throw new FormatException($"{Spelling.Quote(given.Host)} is not an IP address or localhost");

    public static bool IsLoopback(string host) => AddressOf(host) is { } address && IPAddress.IsLoopback(address);

    public static TimeSpan Duration(string text)
    {
        var (number, unit) = text.EndsWith("ms", StringComparison.Ordinal)
            ? (text[..^2], 1)
            : text.EndsWith('s') ? (text[..^1], 1000) : ("", 0);
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var count)
            && count * unit is >= 10 and <= 600_000
            ? TimeSpan.FromMilliseconds(count * unit)
            : throw new FormatException($"{Spelling.Quote(text)} is not a duration from 10ms to 600s, such as 250ms or 1.5s");
    }

    public static int Count(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count is > 0 and <= 100_000_000
            ? count
            : throw new FormatException($"{Spelling.Quote(text)} is not a whole number from 1 to 100000000");

    public static T Word<T>(string text)
        where T : struct, Enum =>
        Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw new FormatException(
                $"{Spelling.Quote(text)} is not one of {string.Join(", ", Enum.GetNames<T>().Select(Spelling.CamelCase))}");

    private static IPAddress? AddressOf(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            ? IPAddress.Loopback
            : IPAddress.TryParse(host, out var address) ? address : null;
}
