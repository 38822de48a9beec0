using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Uncross.Cluster;

/// <summary>The hash of a member's token. A token is 256 random bits, so a slow password hash would add nothing.</summary>
internal sealed class Credential
{
    private const string Scheme = "sha256:";

    private readonly byte[] _hash;

    private Credential(byte[] hash) => _hash = hash;

    public static string NewToken() => "ux_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static Credential Of(string token) => new(SHA256.HashData(Encoding.UTF8.GetBytes(token)));

    public static Credential? Read(string text) =>
        text.StartsWith(Scheme, StringComparison.Ordinal) && text[Scheme.Length..] is { Length: 2 * SHA256.HashSizeInBytes } hex
            && hex.All(char.IsAsciiHexDigit)
            ? new Credential(Convert.FromHexString(hex))
            : null;

    public bool Matches(Credential other) => CryptographicOperations.FixedTimeEquals(_hash, other._hash);

    public override string ToString() => Scheme + Convert.ToHexStringLower(_hash);
}
