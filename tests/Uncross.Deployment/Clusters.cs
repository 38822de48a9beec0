namespace Uncross.Deployment;

/// <summary>The tests that start nodes. They run one at a time, so that they do not starve each other.</summary>
[CollectionDefinition(Name)]
public sealed class Clusters : ICollectionFixture<Clusters.Patience>
{
    public const string Name = "Clusters";

    /// <summary>No node dies here, so a starved machine must not make it look as if one had.</summary>
    public sealed class Patience
    {
        public Patience() => Environment.SetEnvironmentVariable("UNCROSS_FAILOVER_ACCEPTABLE_PAUSE", "60s");
    }
}
