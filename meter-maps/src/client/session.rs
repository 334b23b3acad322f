//! What the typed and the run-time clients share.

use super::poll::{Poll, Settings, Sink, unread};
use super::{AsyncTransport, ClientError};
use crate::descriptor::{Descriptor, Profile, Setting, SettingSet};
use crate::plan::{Entry, Options, Progress};
use crate::{Context, Data, Decimal, Error, Fault, Write};

/// A transport to a device, and how to plan for it.
#[derive(Debug)]
pub(super) struct Session<T> {
    pub(super) profile: &'static Profile,
    pub(super) options: Options,
    pub(super) transport: T,
}

impl<T: AsyncTransport> Session<T> {
    pub(super) fn new(profile: &'static Profile, transport: T) -> Self {
        Self { profile, options: Options::default(), transport }
    }

    /// Reads points into a sink, and the settings that they need into `values`.
    pub(super) async fn poll(
        &mut self,
        points: &[&'static Descriptor],
        values: &mut [Option<Decimal>],
        (progress, room): (&mut [Progress], &mut [Entry]),
        sink: &mut impl Sink<Error = T::Error>,
    ) {
        let Self { profile, options, .. } = *self;
        let settings = Settings::default();
        let poll = Poll { profile, options, points, progress, values, settings, sink };
        poll.run(&mut self.transport, room).await;
    }

    /// Reads into `values` those of the `wanted` settings that it lacks and the meter reports.
    pub(super) async fn learn(
        &mut self,
        wanted: SettingSet,
        values: &mut [Option<Decimal>],
    ) -> Learned<T::Error> {
        let Self { profile, options, .. } = *self;
        let (settings, mut causes) = (Settings::wanting(wanted), Causes::default());
        let (points, progress, sink) = (&[][..], &mut [][..], &mut causes);
        let poll = Poll { profile, options, points, progress, values, settings, sink };
        let unread = poll.run(&mut self.transport, &mut [Entry::EMPTY; Setting::MOST]).await;
        Learned { profile, unread, causes }
    }

    /// Sends writes, and forgets each setting that they may change, so that it is read anew. That
    /// comes first, since a write that fails may still have been carried out.
    pub(super) async fn send(
        &mut self,
        writes: &[Write],
        values: &mut [Option<Decimal>],
    ) -> Result<(), ClientError<T::Error>> {
        for write in writes {
            for source in self.profile.sources_changed_by(write.point()) {
                values[usize::from(source.setting.index)] = None;
            }
        }
        self.transport.write(writes).await.map_err(ClientError::Transport)
    }
}

/// What came of asking a meter for settings.
pub(super) struct Learned<E> {
    profile: &'static Profile,
    pub(super) unread: SettingSet,
    causes: Causes<E>,
}

impl<E> Learned<E> {
    /// Refuses to go on with `name` if one of the settings that it needs was not read.
    pub(super) fn require(
        &mut self,
        name: &'static str,
        needs: SettingSet,
    ) -> Result<(), ClientError<E>> {
        let fault = unread(self.profile, needs & self.unread);
        fault.map_or(Ok(()), |fault| Err(self.causes.explain(Error::new(name, fault))))
    }
}

/// What lies behind a point's fault, for callers that give one error for a whole call.
pub(super) struct Causes<E> {
    last_request: Option<E>,
    first_setting: Option<ClientError<E>>,
}

impl<E> Default for Causes<E> {
    fn default() -> Self {
        Self { last_request: None, first_setting: None }
    }
}

impl<E> Causes<E> {
    /// The root of an error.
    pub(super) fn explain(&mut self, error: Error) -> ClientError<E> {
        let cause = match error.fault {
            Fault::NoReply | Fault::Refused(_) => match self.last_request.take() {
                Some(error) => Some(ClientError::Transport(error)),
                // The same request also held a setting.
                None => self.first_setting.take(),
            },
            Fault::UnreadSetting(_) => self.first_setting.take(),
            _ => None,
        };
        cause.unwrap_or(error.into())
    }
}

impl<E> Sink for Causes<E> {
    type Error = E;

    fn deliver(&mut self, _: usize, _: Data<'_>, _: Context<'_>) {}

    fn fail(&mut self, _: usize, _: Fault) {}

    fn request_failed(&mut self, error: E) {
        self.last_request = Some(error);
    }

    fn setting_failed(&mut self, _: &Setting, error: Error) {
        if self.first_setting.is_none() {
            self.first_setting = Some(self.explain(error));
        }
    }
}
