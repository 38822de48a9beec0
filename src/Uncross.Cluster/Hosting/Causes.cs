namespace Uncross.Cluster;

internal static class Causes
{
    /// <summary>
    /// The failure that started it. <see cref="Exception.GetBaseException"/> stops short inside an aggregate, and the
    /// journal plugin puts the failure of its rollback before the failure that led to it.
    /// </summary>
    public static Exception Root(this Exception error)
    {
        var cause = error is AggregateException many ? many.InnerExceptions[^1] : error.InnerException;
        return cause is null ? error : cause.Root();
    }
}
