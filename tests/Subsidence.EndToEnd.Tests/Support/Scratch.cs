namespace Subsidence.EndToEnd.Tests.Support;

internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("subsidence-test-");

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public string Write(string text)
    {
        string path = PathOf($"study-{Guid.NewGuid():N}.yaml");
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
