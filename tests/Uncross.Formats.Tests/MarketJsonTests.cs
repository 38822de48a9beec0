using System.Runtime.Loader;
using System.Text.Json;

namespace Uncross.Formats.Tests;

public class MarketJsonTests
{
    [Fact]
    public void The_options_have_their_resolver_before_any_request_uses_them()
    {
        // Their first use would fill it in, so the test needs a copy of the assembly that no other test has used.
        var unused = new AssemblyLoadContext("unused").LoadFromAssemblyPath(typeof(MarketJson).Assembly.Location);
        var property = unused.GetType(typeof(MarketJson).FullName!)!.GetProperty(nameof(MarketJson.Options))!;

        var options = Assert.IsType<JsonSerializerOptions>(property.GetValue(null));

        Assert.NotSame(MarketJson.Options, options);
        Assert.NotNull(options.TypeInfoResolver);
    }
}
