using Notices.Site;

namespace Notices.Api;

/// <summary>A file of the site, which is prepared when it is first asked for.</summary>
internal sealed class ServedFile(SiteFile file)
{
    private readonly Lock preparing = new();
    private volatile PreparedFile? prepared;

    /// <summary>Null where the file would first have to be made.</summary>
    public PreparedFile? IfReady => prepared;

    public PreparedFile Prepare()
    {
        lock (preparing)
        {
            return prepared ??= new PreparedFile(file);
        }
    }

    public void Forget() => prepared = null;
}
