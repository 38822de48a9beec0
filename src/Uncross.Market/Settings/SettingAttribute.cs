namespace Uncross.Market;

/// <summary>Gives a setting the number under which the journal stores it. A number is never reused.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute(int number) : Attribute
{
    public int Number { get; } = number;
}
