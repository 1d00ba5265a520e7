/** The whole portal is served again under this path, for the window that views as somebody else. */
export const VIEW_WINDOW = "/view-as";

export function isInViewWindow(pathname: string): boolean {
  return pathname.toLowerCase().startsWith(`${VIEW_WINDOW}/`);
}
