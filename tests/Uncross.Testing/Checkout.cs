namespace Uncross.Testing;

/// <summary>The source tree that the tests were built from.</summary>
public static class Checkout
{
    public static string Root { get; } = RootAbove(AppContext.BaseDirectory);

    public static string PathOf(string path) => Path.Combine(Root, path);

    private static string RootAbove(string folder) => File.Exists(Path.Combine(folder, "Cluster.sln"))
        ? folder
        : RootAbove(
            Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException("The tests run inside the project."));
}
