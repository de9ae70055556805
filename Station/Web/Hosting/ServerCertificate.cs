using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace TestStation.Station.Web;

internal static class ServerCertificate
{
    private const int LargestFileBytes = 1 << 20;

    public static X509Certificate2 Load(ConsoleSettings settings)
    {
        if (settings.Certificate is not { } file)
        {
            throw new InputException(
                new Message("web.needs-certificate", "An https address needs console.certificate in the settings")
            );
        }

        try
        {
            if (settings.CertificateKey is { } key)
            {
                return FromPem(file, key, settings.CertificatePassword);
            }

            var bytes = UserFile.ReadBytes(file, LargestFileBytes);
            return X509CertificateLoader.LoadPkcs12(bytes, settings.CertificatePassword);
        }
        catch (Exception e) when (e is CryptographicException or IOException or ArgumentException)
        {
            var cause = new Message("web.bad-certificate", $"this certificate cannot be used: {e.Message}");
            throw InputException.At(file, cause);
        }
    }

    private static X509Certificate2 FromPem(string file, string key, string? password)
    {
        using var pem = password is null
            ? X509Certificate2.CreateFromPemFile(file, key)
            : X509Certificate2.CreateFromEncryptedPemFile(file, password, key);

        // Windows cannot serve with a key that was only read from PEM.
        return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null);
    }
}
