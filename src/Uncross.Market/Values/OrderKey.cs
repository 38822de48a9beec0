namespace Uncross.Market;

/// <summary>Names an order: an id is unique only among its member's live orders in one symbol.</summary>
public readonly struct OrderKey(string member, string id) : IEquatable<OrderKey>
{
    // Each event looks its order up, so the strings are hashed once.
    private readonly int _hash = HashCode.Combine(member, id);

    public string Member { get; } = member;

    public string Id { get; } = id;

    public static bool operator ==(OrderKey a, OrderKey b) => a.Equals(b);

    public static bool operator !=(OrderKey a, OrderKey b) => !a.Equals(b);

    public bool Equals(OrderKey other) => Matches(other);

    public override bool Equals(object? obj) => obj is OrderKey other && Equals(other);

    public override int GetHashCode() => _hash;

    public override string ToString() => $"{Member}/{Id}";

    internal bool IsSameAs(in OrderKey other) => ReferenceEquals(Id, other.Id) && ReferenceEquals(Member, other.Member);

    internal bool Matches(in OrderKey other) => _hash == other._hash && Id == other.Id && Member == other.Member;
}
