namespace Uncross.Testing;

/// <summary>
/// <c>[Trait(LongTrial.Trait, LongTrial.Name)]</c> marks a test that only <c>scripts/test --all</c> runs, as CI does.
/// </summary>
public static class LongTrial
{
    public const string Trait = "Category";
    public const string Name = "LongTrial";
}
