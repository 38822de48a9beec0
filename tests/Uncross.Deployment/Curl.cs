namespace Uncross.Deployment;

internal static class Curl
{
    /// <summary>The body of the answer from a loopback port, whatever its status.</summary>
    public static Task<string> RunAsync(int port, string path, params string[] options) => Shell.RunAsync(
        "curl --silent --noproxy '*' --max-time 60 \"$@\"", [$"http://127.0.0.1:{port}{path}", .. options]);
}
