using System.Globalization;
using System.Net;
using System.Security.Cryptography;

namespace Uncross.Cli;

/// <summary>Readers of settings' values. Each throws a <see cref="FormatException"/> that gives the cause.</summary>
internal static class ConfigValues
{
    public static DnsEndPoint HostAndPort(string text)
    {
        var colon = text.LastIndexOf(':');
        if (colon > 0
            && ushort.TryParse(text[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out var port)
            && Uri.CheckHostName(text[..colon]) != UriHostNameType.Unknown)
        {
            return new DnsEndPoint(text[..colon], port);
        }

        throw new FormatException($"{Spelling.Quote(text)} is not host:port, such as 127.0.0.1:8080");
    }

    public static IPEndPoint ListenAddress(string text)
    {
        var given = HostAndPort(text);
        var address = AddressOf(given.Host)
            ?? throw new FormatException($"{Spelling.Quote(given.Host)} is not an IP address or localhost");
        return new IPEndPoint(address, given.Port);
    }

    /// <summary>Reads <c>2017-12-01T09:00:00</c>.</summary>
    public static Moment DateAndTime(string text) => text.Split(['T', ' '], 2) is [var date, var time]
        ? new Moment(Dates.Read(date), Times.Read(time))
        : throw new FormatException($"{Spelling.Quote(text)} is not a date and time such as 2017-12-01T09:00:00");

    /// <summary>Whether the error means that a certificate's or a key's file cannot be read or used.</summary>
    public static bool IsBadPemFile(Exception error) =>
        error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException;

    public static bool IsLoopback(string host) => AddressOf(host) is { } address && IPAddress.IsLoopback(address);

    public static TimeSpan Duration(string text)
    {
        var milliseconds = text switch
        {
            [.. var number, 'm', 's'] => NumberOrNull(number),
            [.. var number, 's'] => NumberOrNull(number) * 1000,
            _ => null,
        };
        if (milliseconds is >= 10 and <= 600_000)
        {
            return TimeSpan.FromMilliseconds(milliseconds.Value);
        }

        throw new FormatException(
            $"{Spelling.Quote(text)} is not a duration from 10ms to 600s, such as 250ms or 1.5s");
    }

    public static int Count(string text)
    {
        var isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count);
        return isNumber && count is > 0 and <= 100_000_000
            ? count
            : throw new FormatException($"{Spelling.Quote(text)} is not a whole number from 1 to 100000000");
    }

    public static long Seed(string text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var seed)
            ? seed
            : throw new FormatException($"{Spelling.Quote(text)} is not a seed, which is a whole number such as 7");

    public static bool Switch(string text) => bool.TryParse(text, out var isOn)
        ? isOn
        : throw new FormatException($"{Spelling.Quote(text)} is not true or false");

    public static T Word<T>(string text)
        where T : struct, Enum
    {
        var names = Enum.GetNames<T>();
        if (names.Contains(text, StringComparer.OrdinalIgnoreCase))
        {
            return Enum.Parse<T>(text, ignoreCase: true);
        }

        var choices = string.Join(", ", names.Select(Spelling.CamelCase));
        throw new FormatException($"{Spelling.Quote(text)} is not one of {choices}");
    }

    private static double? NumberOrNull(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static IPAddress? AddressOf(string host)
    {
        if (host.Equals("localhost", StringComparison.OrdinalIgnoreCase))
        {
            return IPAddress.Loopback;
        }

        return IPAddress.TryParse(host, out var address) ? address : null;
    }
}
