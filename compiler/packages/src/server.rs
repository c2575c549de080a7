//! Downloads from a server with Hackage's layout.
//!
//! | path below `/package/` | what it holds |
//! | --- | --- |
//! | `NAME/preferred.json` | the versions, of which those under `normal-version` are not deprecated |
//! | `NAME-VERSION/NAME-VERSION.tar.gz` | the archive as it was uploaded; a mirror has it at `NAME-VERSION.tar.gz` |
//! | `NAME-VERSION/NAME.cabal` | the latest revision of the description, which the archive never gets |

use std::io::{self, Read};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use gmc_project::Version;
use ureq::Agent;
use ureq::tls::TlsConfig;

use crate::archive::MAX_PACKED_BYTES;
use crate::error::{Error, Result};
use crate::files::{MAX_DESCRIPTION_BYTES, read_within};

const PATIENCE: Duration = Duration::from_secs(30);
/// A server that sends a byte now and then cannot keep gmc for longer than this.
const LONGEST_DOWNLOAD: Duration = Duration::from_secs(900);

/// How far the download of an archive has come.
#[derive(Debug, Clone, Copy)]
pub struct Download<'a> {
    /// `name-version`
    pub release: &'a str,
    pub received: u64,
    pub size: Option<u64>,
}

pub(crate) struct Server {
    /// Without a slash at its end.
    url: String,
    agent: LazyLock<Agent>,
}

/// Tells of each piece that is read.
struct Watched<'a, R> {
    reader: R,
    download: Download<'a>,
    watcher: &'a dyn Fn(Download),
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (self.watcher)(self.download);
        let length = self.reader.read(buffer)?;
        self.download.received += length as u64;
        Ok(length)
    }
}

fn agent() -> Agent {
    #[expect(deprecated, reason = "it lacks only post-quantum key exchange, and these files are public")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let settings = Agent::config_builder()
        .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(provider).build())
        .user_agent(concat!("gmc/", env!("CARGO_PKG_VERSION")))
        .http_status_as_error(false)
        .timeout_connect(Some(PATIENCE))
        .timeout_per_read(Some(PATIENCE))
        .timeout_global(Some(LONGEST_DOWNLOAD));
    settings.build().into()
}

impl Server {
    pub fn new(url: &str) -> Server {
        Server { url: url.trim_end_matches('/').into(), agent: LazyLock::new(agent) }
    }

    /// Its address, without a user's name and password.
    pub fn name(&self) -> String {
        let (scheme, rest) = self.url.split_once("://").unwrap_or_default();
        let host_end = rest.find('/').unwrap_or(rest.len());
        format!("{scheme}://{}", &rest[rest[..host_end].rfind('@').map_or(0, |at| at + 1)..])
    }

    pub fn versions(&self, package: &str) -> Result<Vec<Version>> {
        let path = format!("{package}/preferred.json");
        let Some(reply) = self.get(&path, MAX_DESCRIPTION_BYTES, "", &|_| ())? else { return Ok(Vec::new()) };
        let Ok(serde_json::Value::Object(lists)) = serde_json::from_slice(&reply) else {
            return Err(self.failure(&path, "the reply is no list of versions"));
        };
        let versions = lists.get("normal-version").and_then(|list| list.as_array()).into_iter().flatten();
        Ok(versions.filter_map(|version| Version::parse(version.as_str()?)).collect())
    }

    pub fn archive(&self, release: &str, watcher: &dyn Fn(Download)) -> Result<Option<Vec<u8>>> {
        let get = |path: String| self.get(&path, MAX_PACKED_BYTES, release, watcher);
        match get(format!("{release}/{release}.tar.gz"))? {
            None => get(format!("{release}.tar.gz")),
            found => Ok(found),
        }
    }

    pub fn revision(&self, package: &str, release: &str) -> Result<Option<Vec<u8>>> {
        self.get(&format!("{release}/{package}.cabal"), MAX_DESCRIPTION_BYTES, release, &|_| ())
    }

    /// Gives nothing if the server says that there is no such file.
    fn get(
        &self,
        path: &str,
        limit: usize,
        release: &str,
        watcher: &dyn Fn(Download),
    ) -> Result<Option<Vec<u8>>> {
        let request = self.agent.get(format!("{}/package/{path}", self.url));
        let request = request.config().https_only(self.url.starts_with("https:")).build();
        let reply = request.call().map_err(|error| self.failure(path, &error.to_string()))?;
        let status = reply.status();
        let advice = match status.as_u16() {
            200 => {
                let download = Download { release, received: 0, size: reply.body().content_length() };
                let body = Watched { reader: reply.into_body().into_reader(), download, watcher };
                return read_within(body, limit)
                    .map(Some)
                    .map_err(|error| self.failure(path, &error.to_string()));
            }
            404 => return Ok(None),
            410 | 451 => ": it has been withdrawn",
            429 | 500.. => ": try again later",
            _ => "",
        };
        Err(self.failure(path, &format!("the server answered {status}{advice}")))
    }

    fn failure(&self, path: &str, cause: &str) -> Error {
        Error::new(format!("cannot download {}/package/{path}: {cause}", self.name()))
    }
}
