namespace Dro.Tables;

/// <summary>Tells whether two paths lead to one file.</summary>
internal static class FileIdentity
{
    private const int MostLinks = 40;

    /// <summary>The full path with every symbolic link followed, those among its folders included.</summary>
    public static string RealPath(string path)
    {
        // .NET removes ".." before it opens a path, but the system follows the links in a link's target first.
        var links = 0;
        return Follow("", Path.GetFullPath(path), ref links);
    }

    public static bool IsDevice(string fullPath) => fullPath.StartsWith(@"\\.\", StringComparison.Ordinal)
        || (fullPath.StartsWith("/dev/", StringComparison.Ordinal) && !fullPath.StartsWith("/dev/shm/", StringComparison.Ordinal));

    /// <summary>
    /// Whether two existing files are one. .NET does not expose a file's identity, so a hard link, or another letter case
    /// on a volume that ignores it, is known by having the same times, size and content.
    /// </summary>
    public static bool AreSame(string realPath, string otherRealPath)
    {
        var (one, other) = (new FileInfo(realPath), new FileInfo(otherRealPath));
        return realPath == otherRealPath
            || (other.Exists && one.Length > 0 && one.Length == other.Length && one.LastWriteTimeUtc == other.LastWriteTimeUtc
                && one.CreationTimeUtc == other.CreationTimeUtc && Opening(one).SequenceEqual(Opening(other)));
    }

    private static ReadOnlySpan<byte> Opening(FileInfo file)
    {
        using var stream = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var bytes = new byte[1 << 16];
        return bytes.AsSpan(0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
    }

    private static string Follow(string folder, string path, ref int links)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var real = root.Length > 0 ? root : folder;
        foreach (var part in path[root.Length..].Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries))
        {
            var next = Path.GetFullPath(Path.Join(real, part));
            real = new FileInfo(next).LinkTarget is not { } target ? next
                : ++links > MostLinks ? throw new IOException("its links form a loop")
                : Follow(real, target, ref links);
        }

        return real;
    }
}
