using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Uncross.Members;

/// <summary>
/// The hash of a member's token. A token is 256 random bits, so a slow password hash would add nothing.
/// </summary>
public sealed class Credential
{
    private const string Scheme = "sha256:";

    private readonly byte[] _hash;

    private Credential(byte[] hash) => _hash = hash;

    public static string NewToken() => "ux_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    /// <summary>BOE's login has room for only ten characters. These hold 65 random bits.</summary>
    public static string NewBoePassword() =>
        RandomNumberGenerator.GetString([.. Enumerable.Range('!', '~' - '!' + 1).Select(code => (char)code)], 10);

    public static Credential Of(string token) => new(SHA256.HashData(Encoding.UTF8.GetBytes(token)));

    /// <summary>Null unless the text is as <see cref="ToString"/> writes it.</summary>
    public static Credential? Read(string text)
    {
        if (!text.StartsWith(Scheme, StringComparison.Ordinal))
        {
            return null;
        }

        var hex = text[Scheme.Length..];
        var isHash = hex.Length == 2 * SHA256.HashSizeInBytes && hex.All(char.IsAsciiHexDigit);
        return isHash ? new Credential(Convert.FromHexString(hex)) : null;
    }

    public bool Matches(Credential other) => CryptographicOperations.FixedTimeEquals(_hash, other._hash);

    public override string ToString() => Scheme + Convert.ToHexStringLower(_hash);
}
